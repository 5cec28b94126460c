package dev.hasp.service.notice;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Consumer;

/** Carries batches of notices from any process to every one that follows. Only the cluster has one. */
public interface NoticeTopic {

    /** Succeeds once the batch is safe in the topic. */
    Uni<Void> publish(List<String> lines);

    /** Hands over each batch from some moment after this call on, and leaves out none after the first. */
    void follow(Consumer<List<String>> batches);
}
