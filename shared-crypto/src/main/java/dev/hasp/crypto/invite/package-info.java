/**
 * The exchange in which an organization and a newcomer learn each other's keys through a server that neither trusts.
 * It rests on a secret that the owner passes on outside that server.
 */
package dev.hasp.crypto.invite;
