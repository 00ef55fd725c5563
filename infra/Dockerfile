# One image serves every service, the workers and the migrations. Build it from the repository root.
FROM python:3.11-slim AS build
RUN python -m venv /opt/entramado
ENV PATH=/opt/entramado/bin:$PATH
WORKDIR /source
COPY requirements.txt ./
RUN pip install --no-cache-dir --require-hashes -r requirements.txt
COPY LICENSE README.md pyproject.toml ./
COPY shared shared
COPY services services
COPY examples examples
RUN pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home --home-dir /tmp entramado
COPY --from=build /opt/entramado /opt/entramado
# The file system is read-only but for /tmp. Each process keeps to one core: scale by processes.
ENV PATH=/opt/entramado/bin:$PATH \
    NUMBA_CACHE_DIR=/tmp/numba \
    MPLCONFIGDIR=/tmp/matplotlib \
    OPENBLAS_NUM_THREADS=1
USER 10001
EXPOSE 8000
CMD ["entramado", "serve", "--auth", "--host", "0.0.0.0", "--port", "8000"]
