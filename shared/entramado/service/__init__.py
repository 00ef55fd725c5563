"""What every service needs: the app, its routes, errors, peers and database."""
