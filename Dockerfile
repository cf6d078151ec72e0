FROM python:3.11-slim AS build
COPY . /src
RUN python -m venv /opt/nmid \
    && /opt/nmid/bin/pip install --no-cache-dir --constraint /src/constraints.txt /src

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home --home-dir /var/lib/nmid nmid
COPY --from=build /opt/nmid /opt/nmid
ENV PATH=/opt/nmid/bin:$PATH NMID_DATA_DIR=/var/lib/nmid PYTHONUNBUFFERED=1
USER 10001
WORKDIR /var/lib/nmid
EXPOSE 8000
CMD ["nmid", "serve", "--host", "0.0.0.0"]
