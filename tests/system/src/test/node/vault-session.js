// What a Node.js program does with node-vault. VAULT_ADDR and VAULT_TOKEN say where.
import nodeVault from "node-vault";

const vault = nodeVault();
const path = "secret/data/Servers/node/app";
const seen = {
  sealed: (await vault.health()).sealed,
  type: (await vault.tokenLookupSelf()).data.type,
};
await vault.tokenRenewSelf();
await vault.write(path, { data: { user: "ada", hosts: ["a", "b"] } });
await vault.update(path, { data: { user: "grace" } });
seen.patched = (await vault.read(path)).data.data;
seen.listed = (await vault.list("secret/metadata/Servers/node")).data.keys;
await vault.delete(path);
seen.deleted = await vault.read(path).catch((error) => error.response.statusCode);
console.log(JSON.stringify(seen));
