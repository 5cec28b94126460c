/**
 * Works out and sends changes to an organization, and carries them through to its vaults' ciphertext. It is internal to
 * the SDK and may change in any release.
 */
package dev.hasp.client.org;
