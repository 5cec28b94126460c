/** Makes random passwords. The caller supplies the source of randomness. */
package dev.hasp.client.generator;
