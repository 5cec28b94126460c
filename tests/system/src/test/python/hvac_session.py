"""What a Python program does with hvac. VAULT_ADDR and VAULT_TOKEN say where."""

import json

import hvac

client = hvac.Client()
kv = client.secrets.kv.v2
path = "Servers/python/app"


def read(**options):
    return kv.read_secret_version(path, **options)["data"]["data"]


seen = {"authenticated": client.is_authenticated(), "sealed": client.sys.is_sealed()}
kv.create_or_update_secret(path, {"user": "ada", "port": 5432}, cas=0)
kv.patch(path, {"user": "grace"})
seen["patched"] = read()
seen["first"] = read(version=1)
seen["listed"] = kv.list_secrets("Servers/python")["data"]["keys"]
kv.update_metadata(path, cas_required=True)
try:
    kv.create_or_update_secret(path, {"user": "eve"})
except hvac.exceptions.InvalidRequest:
    seen["unguarded"] = "refused"
kv.delete_latest_version_of_secret(path)
try:
    read()
except hvac.exceptions.InvalidPath:
    seen["deleted"] = True
kv.undelete_secret_versions(path, [2])
seen["undeleted"] = read()["user"]
print(json.dumps(seen))
