"""Certificates in the format of VeriPB. docs/proofs.md says how the parts fit together."""
