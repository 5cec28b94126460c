/** Makes random passwords and passphrases. The caller supplies the source of randomness. */
package dev.hasp.client.generator;
