package dev.hasp.auth.account;

import dev.hasp.service.database.Sql;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.service.notice.ChangeNotices;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;

/** The one way to raise an account's revision, so that its devices always hear of it. */
@Singleton
public class AccountRevisions {
    private final ChangeNotices notices;
    private final Clock clock;
    private final SecureRandom random;

    AccountRevisions(ChangeNotices notices, Clock clock, SecureRandom random) {
        this.notices = notices;
        this.clock = clock;
        this.random = random;
    }

    /** Save the row in the same transaction. */
    public void raise(Sql sql, AccountRow account) {
        account.raiseRevision(clock.instant(), random);
        notices.announce(sql, ChangeNotice.of(account.id()));
    }
}
