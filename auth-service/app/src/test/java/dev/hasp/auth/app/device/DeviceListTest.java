package dev.hasp.auth.app.device;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;

import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.resource.Page;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.common.mapper.TypeRef;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The list of remembered devices. */
@QuarkusTest
class DeviceListTest extends ServiceTest {
    private static final String PHONES = "items.find { it.description == 'Phone' }";

    private RawUser laptop;
    private RawUser phone;

    @BeforeEach
    void logInTwice() {
        laptop = RawUser.signUp();
        RawLogin login = laptop.login();
        phone = login.logIn(
                laptop.account(),
                new Device(DeviceId.generate(RawLogin.RANDOM), "Phone"),
                login.verifiedToken(Purpose.LOGIN));
    }

    @Test
    void itMarksTheCallersDeviceAndNeitherShowsNorStoresWhatADeviceProvesItselfWith() {
        String secret = phone.device().id().text();

        given(phone)
                .header(DeviceId.HEADER, secret)
                .get("/v1/devices")
                .then()
                .body("items", hasSize(2))
                .body("items.findAll { it.current }.description", contains("Phone"))
                .body(not(containsString(secret)));

        assertThat(rows.count("auth.devices d where strpos(d::text, ?) > 0", secret))
                .isZero();
    }

    @Test
    void aLoginIsNotedOnItsOwnDevice() {
        clock.advance(Duration.ofDays(2));

        phone.secondSession();

        List<RememberedDevice> devices = given(laptop)
                .get("/v1/devices")
                .as(new TypeRef<Page<RememberedDevice>>() {})
                .items();
        assertThat(devices)
                .filteredOn(device -> clock.instant().equals(device.lastLogin()))
                .extracting(RememberedDevice::description)
                .containsExactly("Phone");
    }

    @Test
    void onlyItsOwnerForgetsADeviceWhichKeepsItsSessionAndNeedsACodeNextTime() {
        String path = "/v1/devices/" + given(laptop).get("/v1/devices").<String>path(PHONES + ".id");

        given(RawUser.signUp())
                .header(once())
                .delete(path)
                .then()
                .spec(refusal(ErrorCode.NOT_FOUND, "no such remembered device"));
        given(laptop).header(once()).delete(path).then().statusCode(204);

        given(phone).get("/v1/devices").then().statusCode(200).body("items.description", contains("a test"));
        given().body(new VerificationRequest(
                        phone.account().email(), Purpose.LOGIN, phone.device().id()))
                .post("/v1/verifications")
                .then()
                .body("verified", equalTo(false));
    }
}
