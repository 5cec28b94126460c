package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.machine.OpenToMachines;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Method;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses a machine every write that is not {@link OpenToMachines}, so a new route is closed to them until it says otherwise. */
@Singleton
public class MachineGate {
    @ServerRequestFilter(priority = Priorities.AUTHORIZATION)
    public void admit(RoutingContext http, ResourceInfo route) {
        if (CurrentRequest.caller(http)
                        .filter(caller -> Machines.isMachine(caller.account()))
                        .isPresent()
                && !isOpen(RoutePolicy.contractOf(route.getResourceClass(), route.getResourceMethod()))) {
            throw ErrorCode.FORBIDDEN.because(
                    "this is for people; a machine can only use the vaults that it is granted");
        }
    }

    private static boolean isOpen(Method contract) {
        return contract.isAnnotationPresent(GET.class) || contract.isAnnotationPresent(OpenToMachines.class);
    }
}
