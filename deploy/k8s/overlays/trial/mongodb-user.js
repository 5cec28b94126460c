// The image runs this once, in the database hasp.
db.createUser({
  user: "hasp_vault",
  pwd: require("fs").readFileSync("/etc/hasp/passwords/vault", "utf8"),
  roles: ["readWrite"],
});
