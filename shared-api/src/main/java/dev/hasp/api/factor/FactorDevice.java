package dev.hasp.api.factor;

/**
 * The device that registered a factor.
 *
 * @param current whether it is the device that the request named
 */
public record FactorDevice(String description, boolean current) {}
