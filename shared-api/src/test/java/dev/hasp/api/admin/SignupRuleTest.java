package dev.hasp.api.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.hasp.api.account.EmailAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignupRuleTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "anyone|eve@anywhere.test|true",
                "invited|eve@example.com|false",
                "invited|eve@invited|false",
                "Example.com, example.org|Ada@EXAMPLE.COM|true",
                "example.com,invited|ada@example.com|true",
                "bücher.example|ada@BÜCHER.example|true",
                "example.com|eve@mail.example.com|false",
                "example.com|eve@notexample.com|false",
                "example.com|eve@example.com.evil.test|false",
                "example.com|example.com@evil.test|false",
                "example.com|eve%evil.test@example.com|false",
                "example.com|evil.test!eve@example.com|false"
            })
    void anAddressIsAdmittedByItsWholeDomain(String rule, String address, boolean admitted) {
        assertThat(new SignupRule(rule).admits(new EmailAddress(address))).isEqualTo(admitted);
    }

    @Test
    void anOrganizationsInviteCountsOnlyWhereTheRuleSaysInvited() {
        assertThat(new SignupRule("example.com, Invited").honoursOrgInvites()).isTrue();
        assertThat(new SignupRule("invited.example.com").honoursOrgInvites()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "invted", "anyone,invited", "example.com,", "@example.com", "*.example.com", "a.com b.com"})
    void aMistypedRuleIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> new SignupRule(text));
    }
}
