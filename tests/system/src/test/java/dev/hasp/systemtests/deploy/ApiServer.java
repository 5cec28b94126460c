package dev.hasp.systemtests.deploy;

import dev.hasp.testkit.Loopback;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/** A real kube-apiserver and etcd on loopback. There is no controller and no node, so nothing that it admits runs. */
final class ApiServer {
    private static final String KUBECONFIG = """
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{name: test, context: {cluster: test, user: test}}]
            users: [{name: test, user: {token: "%s"}}]
            clusters:
              - name: test
                cluster: {server: "https://127.0.0.1:%d", certificate-authority: "%s", tls-server-name: kubernetes}
            """;

    private ApiServer() {}

    /** Returns {@code kubectl} for the new server. */
    static Program start(Cleanup cleanup) {
        Program server = Program.installed("kube-apiserver", "kubernetes-server");
        Program client = Program.installed("kubectl", "kubernetes-client");
        Folder folder = cleanup.add(new Folder());
        Authority.Identity identity = Authority.create(folder.child("ca")).issue("kubernetes");
        String token = UUID.randomUUID().toString();
        int port = Loopback.freePort();
        Path config = folder.write("kubeconfig", KUBECONFIG.formatted(token, port, identity.authority()));
        Program kubectl = client.with("--kubeconfig", config)
                .setting(Map.of("HOME", folder.path().toString()));

        server = server.with("--etcd-servers", startEtcd(cleanup, folder), "--secure-port", port)
                .with("--bind-address", Loopback.HOST, "--advertise-address", Loopback.HOST)
                .with("--endpoint-reconciler-type=none", "--service-cluster-ip-range=192.0.2.0/24")
                .with("--tls-cert-file", identity.certificate(), "--tls-private-key-file", identity.key())
                .with("--token-auth-file", folder.write("tokens", token + ",test,test,system:masters\n"))
                .with("--authorization-mode=RBAC", "--service-account-issuer=test")
                .with("--service-account-key-file", identity.certificate())
                .with("--service-account-signing-key-file", identity.key())
                // As in a real cluster. Otherwise a privileged pod would be refused whatever its namespace says.
                .with("--allow-privileged=true");
        cleanup.add(new Daemon("kube-apiserver", server))
                .awaitPort(port)
                .await(() -> kubectl.with("get", "--raw", "/readyz").run("").status() == 0);
        return kubectl;
    }

    private static String startEtcd(Cleanup cleanup, Folder folder) {
        int port = Loopback.freePort();
        String clients = "http://" + Loopback.HOST + ":" + port;
        String peers = "http://" + Loopback.HOST + ":" + Loopback.freePort();
        Program etcd = Program.installed("etcd", "etcd")
                .with("--data-dir", folder.resolve("etcd"), "--initial-cluster", "default=" + peers)
                .with("--listen-client-urls", clients, "--advertise-client-urls", clients)
                .with("--listen-peer-urls", peers, "--initial-advertise-peer-urls", peers);
        cleanup.add(new Daemon("etcd", etcd)).awaitPort(port);
        return clients;
    }
}
