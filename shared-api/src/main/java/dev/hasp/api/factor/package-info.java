/**
 * Second factors and backup codes, as their owner sets them up. The challenges that they answer are in
 * {@code dev.hasp.api.login}.
 */
package dev.hasp.api.factor;
