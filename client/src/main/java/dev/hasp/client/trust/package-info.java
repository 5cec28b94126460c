/**
 * Decides what to believe about an organization: the verification chain, the invite exchange and what a device has seen
 * before. It makes no call, is internal to the SDK and may change in any release.
 */
package dev.hasp.client.trust;
