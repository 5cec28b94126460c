/** The ways in which the SDK fails, one type for each thing that a caller can do about it. No message holds a secret. */
package dev.hasp.client.error;
