package dev.hasp.service.settings;

import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.SignupRule;
import java.util.function.Function;

/** The settings for hosting other people: who may sign up, and the quotas that hold unless an operator sets others. */
public record Hosting(
        SignupRule signup,
        QuotaValue accountStorage,
        QuotaValue accountOrgs,
        QuotaValue orgStorage,
        QuotaValue orgMembers) {

    static Hosting read(SettingsReader reader) {
        Function<String, QuotaValue> count = text -> new QuotaValue(text).asCount();
        return new Hosting(
                reader.read("HASP_SIGNUP", SignupRule::new).orElse(SignupRule.ANYONE),
                reader.read("HASP_QUOTA_ACCOUNT_STORAGE", QuotaValue::new).orElse(QuotaValue.UNLIMITED),
                reader.read("HASP_QUOTA_ACCOUNT_ORGS", count).orElse(QuotaValue.UNLIMITED),
                reader.read("HASP_QUOTA_ORG_STORAGE", QuotaValue::new).orElse(QuotaValue.UNLIMITED),
                reader.read("HASP_QUOTA_ORG_MEMBERS", count).orElse(QuotaValue.UNLIMITED));
    }
}
