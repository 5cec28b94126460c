package dev.hasp.systemtests.standalone;

import dev.hasp.client.HaspClient;
import dev.hasp.client.Organization;
import dev.hasp.client.PendingLogin;
import dev.hasp.client.SentInvite;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.CheapRsaKeys;
import dev.hasp.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A server whose database tests may tamper with, one at a time: they hold the resource lock {@link #LOCK}. */
final class TamperableServer {
    static final String LOCK = "tamperable server";
    static final Password PASSWORD = Password.of("correct horse battery stäple");
    private static TamperableServer shared;

    private final Operator operator;
    private final Map<String, Supplier<String>> codes = new HashMap<>();
    private final List<String> tables;
    private int people;

    private TamperableServer(ServerProcess server) {
        operator = new Operator(server);
        tables = query(
                "select schemaname || '.' || tablename from pg_tables where schemaname in ('auth', 'org', 'vault', 'invite') and tablename not like 'flyway%'"
                        + " order by cast(schemaname || '.' || tablename as regclass)");
        execute("""
                create schema bench;
                create table bench.seen (site text);
                create table bench.armed (site text);
                create function bench.strike() returns trigger language plpgsql security definer as $$
                declare
                    here text := tg_table_schema || '.' || tg_table_name || ' ' || tg_op;
                begin
                    if exists (select 1 from bench.armed where site = here) then
                        raise exception 'an injected failure';
                    end if;
                    insert into bench.seen values (here);
                    return null;
                end $$""");
        tables.forEach(table -> execute("create trigger strike after insert or update or delete on " + table
                + " execute function bench.strike()"));
    }

    static synchronized TamperableServer shared() {
        if (shared == null) {
            CheapRsaKeys.install();
            Path folder = Scratch.folder();
            ServerProcess server = new ServerProcess(folder).with("HASP_RATE_LIMIT_SCALE", "1000");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                server.close();
                Scratch.delete(folder);
            }));
            shared = new TamperableServer(server.start());
        }
        return shared;
    }

    String url() {
        return operator.server().url().toString();
    }

    HaspClient client() {
        return HaspClient.builder(url())
                .allowWeakKeyDerivation()
                .iterations(1000)
                .build();
    }

    String newAddress() {
        return "bench" + ++people + "@example.com";
    }

    String code(String address) {
        return codes.computeIfAbsent(address, first -> operator.login(first).nextCode())
                .get();
    }

    UnlockedAccount signUp() {
        String address = newAddress();
        return client().startSignup(address).enterCode(code(address)).finish("Ada", PASSWORD);
    }

    PendingLogin startLogin(String address) {
        return client().startLogin(address).enterCode(code(address));
    }

    static void admit(Organization org, UnlockedAccount account) {
        SentInvite sent = org.invites().send(account.details().email().text());
        account.invites().accept(account.invites().get(sent.invite().id()), sent.secret());
        org.invites().confirm(List.of(sent.invite().id()));
    }

    /** Each table and kind of statement that is written while the step runs, such as {@code auth.accounts UPDATE}. */
    List<String> writesOf(Runnable step) {
        execute("delete from bench.seen");
        step.run();
        return query("select distinct site from bench.seen order by site");
    }

    /** Runs the step while that write fails. Returns whether the step failed too. */
    boolean fails(String site, Runnable step) {
        execute("insert into bench.armed values ('" + site + "')");
        try {
            step.run();
            return false;
        } catch (NoAnswerException e) {
            return true;
        } finally {
            execute("delete from bench.armed");
        }
    }

    /** Takes a backup of every lasting row, and returns what restores it in one transaction. */
    Runnable backUp() {
        // In the order of their creation, which is that of their foreign keys.
        List<String> lasting = tables.stream()
                .filter(table -> !table.endsWith(".outbox") && !table.endsWith(".handshakes"))
                .toList();
        List<String> reversed = new ArrayList<>(lasting);
        Collections.reverse(reversed);
        execute("drop schema if exists backup cascade; create schema backup;"
                + forEach(lasting, "create table backup.\"%1$s\" as table %1$s;"));
        // Triggers fill the tables of totals as the others are loaded, so each table is emptied again at its turn.
        return () -> execute(forEach(reversed, "delete from %s;")
                + forEach(
                        lasting, "delete from %1$s; insert into %1$s overriding system value table backup.\"%1$s\";"));
    }

    private static String forEach(List<String> tables, String statement) {
        return tables.stream().map(statement::formatted).collect(Collectors.joining());
    }

    private void execute(String sql) {
        try (Connection database = operator.database();
                Statement statement = database.createStatement()) {
            statement.execute(sql);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private List<String> query(String sql) {
        try (Connection database = operator.database();
                ResultSet rows = database.createStatement().executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
