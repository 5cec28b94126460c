/**
 * Following changes as they happen. Hints only say where to look, and a change is a revision that differs from the last
 * one seen.
 */
package dev.hasp.client.live;
