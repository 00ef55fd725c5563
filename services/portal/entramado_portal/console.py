ROUTERS: list = []
