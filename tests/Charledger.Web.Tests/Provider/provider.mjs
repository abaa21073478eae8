// An OpenID Connect provider on loopback, which runs for as long as standard input stays open. It vouches for whatever
// claims a test asks for: a program's in the token request, and a person's in a cookie, where a real provider has its session.
import { OAuth2Server } from "oauth2-mock-server";

const server = new OAuth2Server();
await server.issuer.keys.generate("RS256");
await server.start(0, "127.0.0.1");
server.issuer.url = `http://127.0.0.1:${server.address().port}`;

const signedIn = new Map();
server.service.on("beforeAuthorizeRedirect", ({ url }, request) => {
  const claims = /provider-session=([^;]*)/.exec(request.headers.cookie ?? "");
  signedIn.set(url.searchParams.get("code"), claims ? decodeURIComponent(claims[1]) : "{}");
});
server.service.on("beforeTokenSigning", (token, request) => {
  Object.assign(token.payload, JSON.parse(request.body.claims ?? signedIn.get(request.body.code) ?? "{}"));
});

process.stdin.on("close", () => process.exit(0)).resume();
console.log(server.issuer.url);
