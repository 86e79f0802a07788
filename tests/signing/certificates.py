"""Keys and certificates of every kind, for the tests."""

import datetime
import functools
from typing import Any, NamedTuple

from asn1crypto import keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, ed448, ed25519, rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko_certvalidator.registry import SimpleCertificateStore

SIGNING = x509.KeyUsage(True, True, *[False] * 7)
LOGGING_IN = x509.KeyUsage(True, *[False] * 8)
ENCRYPTING = x509.KeyUsage(False, False, True, *[False] * 6)
AUTHORITY = x509.BasicConstraints(True, None)
TIMESTAMPING = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])


class Identity(NamedTuple):
    key: Any
    public: x509.Certificate

    @property
    def certificate(self):
        return asn1_x509.Certificate.load(self.public.public_bytes(Encoding.DER))

    @property
    def private(self):
        return keys.PrivateKeyInfo.load(
            self.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        )

    @property
    def signer(self):
        return signers.SimpleSigner(self.certificate, self.private, SimpleCertificateStore())


def day(offset):
    return datetime.datetime.now(datetime.UTC) + datetime.timedelta(offset)


@functools.cache
def rsa_key(bits=2048, owner=""):
    """Made once for each size and owner."""
    return rsa.generate_private_key(65537, bits)


def issued(name, *extensions, key=None, by=None, days=(-30, 30)):
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer, issuer_key = (by.public.subject, by.key) if by else (subject, key)
    builder = x509.CertificateBuilder(
        issuer, subject, key.public_key(), x509.random_serial_number(), *map(day, days)
    )
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    edwards = isinstance(issuer_key, ed25519.Ed25519PrivateKey | ed448.Ed448PrivateKey)
    return Identity(key, builder.sign(issuer_key, None if edwards else hashes.SHA256()))


def p12(identity, password="", chain=None):
    protection = BestAvailableEncryption(password.encode()) if password else NoEncryption()
    return pkcs12.serialize_key_and_certificates(b"id", *identity, chain, protection)


def stamper(on=0, days=(-30, 30), by=None, usage=(TIMESTAMPING,)):
    server = issued("Test timestamps", *usage, key=rsa_key(owner="server"), by=by, days=days)
    return DummyTimeStamper(server.certificate, server.private, fixed_dt=day(on))
