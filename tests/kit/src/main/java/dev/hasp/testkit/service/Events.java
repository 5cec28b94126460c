package dev.hasp.testkit.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.json.Json;
import dev.hasp.service.outbox.EventTransport;
import dev.hasp.testkit.Rows;
import io.smallrye.mutiny.Uni;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Stands in for Kafka. It keeps what leaves the service's outbox, and hands events to the service's consumers. */
public final class Events {
    private final Map<UUID, Event> published = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Set<UUID>> codesRead = new ConcurrentHashMap<>();
    private final Rows rows;
    private final Optional<String> schema;

    Events(Rows rows, Optional<String> schema) {
        this.rows = rows;
        this.schema = schema;
    }

    /** Returns once each consumer has handled it, and throws what one fails with. */
    public void deliver(Event event) {
        Event arrived = Json.read(Json.write(event), Event.class);
        RunningBeans beans = RunningBeans.get();
        beans.consumers().forEach(consumer -> beans.await(() -> consumer.consume(UUID.randomUUID(), arrived)));
    }

    /** All of this kind that any test has caused. The outbox is emptied first, so what is absent was never sent. */
    public <E extends Event> List<E> published(Class<E> kind) {
        return all().values().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public <M extends Mail> List<M> mailTo(EmailAddress address, Class<M> kind) {
        return published(kind).stream()
                .filter(mail -> mail.to().equals(address))
                .toList();
    }

    /** Fails unless there is exactly one. */
    public <M extends Mail> M onlyMailTo(EmailAddress address, Class<M> kind) {
        List<M> mails = mailTo(address, kind);
        assertThat(mails).as("%s to %s", kind.getSimpleName(), address).hasSize(1);
        return mails.get(0);
    }

    /** The oldest code to this address that has not been read yet. */
    String codeFor(String address) {
        EmailAddress to = new EmailAddress(address);
        Set<UUID> read = codesRead.computeIfAbsent(to.canonical(), first -> ConcurrentHashMap.newKeySet());
        for (Map.Entry<UUID, Event> event : all().entrySet()) {
            if (event.getValue() instanceof Mail.Code mail && mail.to().equals(to) && read.add(event.getKey())) {
                return mail.code().text();
            }
        }
        throw new AssertionError("no unread code was mailed to " + address);
    }

    EventTransport transport() {
        return (id, event, trace) -> Uni.createFrom().voidItem().invoke(() -> published.put(id, event));
    }

    private Map<UUID, Event> all() {
        schema.ifPresent(name -> rows.awaitCount(0, name + ".outbox where due_at is not null"));
        synchronized (published) {
            return new LinkedHashMap<>(published);
        }
    }
}
