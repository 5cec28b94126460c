package dev.hasp.example;

import dev.hasp.client.MachineLogin;

public class ReadSecret {
    public static void main(String[] args) {
        try (MachineLogin hasp = MachineLogin.open(System.getenv("HASP_TOKEN"))) {
            System.out.println(hasp.read("hasp://Servers/database/password"));
        }
    }
}
