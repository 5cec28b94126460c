/**
 * References such as {@code hasp://vault/item/field}, which let a program's settings name a secret without holding it.
 * A reference resolves to exactly one value or fails, and never to a guess.
 */
package dev.hasp.client.reference;
