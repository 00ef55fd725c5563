import json
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec, rsa

from entramado.service import oidc

RSA = rsa.generate_private_key(65537, 2048)


class Issuer(ThreadingHTTPServer):
    """An OpenID Connect provider, as far as one who receives its tokens can tell."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Documents)
        self.url, self.keys, self.up = f"http://127.0.0.1:{self.server_port}", {"1": RSA}, True

    def header(self, key=RSA, algorithm="RS256", kid="1", **changes):
        claims = {"iss": self.url, "aud": "entramado", "sub": "u1", "exp": time.time() + 60}
        claims |= {"email": "ana@example.com", "roles": ["staff", "engineer", "viewer"], **changes}
        given = {name: value for name, value in claims.items() if value is not None}
        return {"Authorization": f"Bearer {jwt.encode(given, key, algorithm, {'kid': kid})}"}


class Documents(BaseHTTPRequestHandler):
    def do_GET(self):
        def public(kid, key):
            kind = jwt.get_algorithm_by_name("RS256" if key is RSA else "ES256")
            return kind.to_jwk(key.public_key(), as_dict=True) | {"kid": kid}

        documents = {
            "/.well-known/openid-configuration": {"jwks_uri": f"{self.server.url}/keys"},
            "/keys": {"keys": [public(*pair) for pair in self.server.keys.items()]},
        }
        self.send_response(200 if self.server.up else 500)
        self.end_headers()
        self.wfile.write(json.dumps(documents[self.path]).encode())


@pytest.fixture
def issuer():
    with Issuer() as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.fixture
def me(serve, issuer):
    ours = {"organization": "a", "issuer": issuer.url, "audience": "entramado"}
    theirs = {
        "organization": "b",
        "issuer": issuer.url,
        "audience": "b",
        "roles_claim": "realm.roles",
    }
    client = serve(auth=True, oidc=[ours, theirs | {"default_role": "viewer"}])
    return lambda header, path="/v1/me": client.get(path, headers=header)


def test_a_token_gives_its_providers_organization_and_its_highest_role(me, issuer):
    assert me(issuer.header()).json() == {
        "organization": "a",
        "role": "engineer",
        "subject": "oidc:u1",
        "name": "ana@example.com",
        "auth": True,
    }
    assert me(issuer.header(), "/v1/organizations/a").status_code == 200
    assert me(issuer.header(roles=["staff"])).status_code == 403
    other = me(issuer.header(aud=["x", "b"], realm={"roles": ["admin"]})).json()
    assert (other["organization"], other["role"]) == ("b", "admin")
    assert me(issuer.header(aud="b")).json()["role"] == "viewer"


def test_a_token_that_is_not_exactly_right_is_401(me, issuer):
    wrong = {
        "expired": issuer.header(exp=time.time() - 120),
        "no expiry": issuer.header(exp=None),
        "not yet": issuer.header(nbf=time.time() + 120),
        "no subject": issuer.header(sub=None),
        "audience": issuer.header(aud="another"),
        "issuer": issuer.header(iss=f"{issuer.url}/another"),
        "signer": issuer.header(rsa.generate_private_key(65537, 2048)),
        "kind of key": issuer.header(ec.generate_private_key(ec.SECP256R1()), "ES256"),
        "unsigned": issuer.header(None, "none"),
        "shared secret": issuer.header("s" * 32, "HS256"),
        "no token": {"Authorization": "Bearer a.b.c"},
    }
    assert {why: me(header).status_code for why, header in wrong.items()} == dict.fromkeys(
        wrong, 401
    )


def test_a_provider_may_be_down_and_may_change_its_keys(me, issuer, monkeypatch):
    monkeypatch.setattr(oidc, "_ASK_AGAIN_SECONDS", 0)
    issuer.up = False
    assert me(issuer.header()).status_code == 503
    issuer.up = True
    assert me(issuer.header()).status_code == 200
    issuer.keys = {"2": ec.generate_private_key(ec.SECP256R1())}
    assert me(issuer.header(issuer.keys["2"], "ES256", "2")).status_code == 200
    assert me(issuer.header()).status_code == 401
