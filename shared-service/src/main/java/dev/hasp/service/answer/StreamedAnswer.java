package dev.hasp.service.answer;

import dev.hasp.crypto.Bytes;
import io.smallrye.mutiny.Uni;
import java.util.function.IntFunction;

/**
 * A response's body that is fetched one piece at a time, as the client takes it.
 *
 * @param sha256 of all the pieces, which the signature needs before the first is sent
 * @param piece fetches a piece by its number, from 0
 */
public record StreamedAnswer(long length, Bytes sha256, int pieces, IntFunction<Uni<byte[]>> piece) {}
