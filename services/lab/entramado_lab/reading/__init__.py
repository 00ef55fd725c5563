"""From the bytes of a record to its channels, in N and mm."""
