"""The requests and answers of the lab service."""
