/**
 * Judges passwords on this device: how hard one is to guess, and which of a person's are weak or reused. Nothing here
 * makes a call, and no result holds a password.
 */
package dev.hasp.client.health;
