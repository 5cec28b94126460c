package dev.hasp.auth.app;

import dev.hasp.api.admin.Warrant;
import dev.hasp.api.admin.WarrantApi;
import dev.hasp.api.admin.WarrantReceipt;
import dev.hasp.api.internal.Service;
import dev.hasp.auth.warrant.OperatorOrder;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceUnderTest;

/** Gives orders as {@code hasp operator} does, with the keys of the service under test. */
public final class Warrants {
    private Warrants() {}

    /** A new one for each test, since the clock may have run out an earlier one's session. */
    public static RawOperator operator() {
        RawUser user = RawUser.signUp();
        serve(OperatorOrder.Kind.NAME_OPERATOR, user.login());
        return RawOperator.withFactor(user);
    }

    public static OperatorOrder order(OperatorOrder.Kind kind, RawLogin about) {
        return OperatorOrder.of(kind, about.email(), ServiceUnderTest.running().now(), RawLogin.RANDOM);
    }

    public static KeyRing keys(KeyPurpose purpose) {
        return new KeyFolder(ServiceUnderTest.running().keysOf(Service.AUTH)).ring(purpose, RawLogin.RANDOM);
    }

    public static Answer send(Warrant warrant) {
        return RawLogin.newAddress().post(WarrantApi.PATH, warrant);
    }

    public static Answer send(OperatorOrder order) {
        return send(order.seal(keys(KeyPurpose.CODES)));
    }

    public static OperatorOrder serve(OperatorOrder.Kind kind, RawLogin about) {
        OperatorOrder order = order(kind, about);
        send(order).as(WarrantReceipt.class);
        return order;
    }
}
