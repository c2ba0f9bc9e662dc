FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/invoiceforge \
    && /opt/invoiceforge/bin/pip install --no-cache-dir --constraint constraints.txt '.[cjk]'

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home invoiceforge \
    && install --directory --owner invoiceforge --mode 700 /data
COPY --from=build /opt/invoiceforge /opt/invoiceforge
ENV PATH=/opt/invoiceforge/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    INVOICEFORGE_DATA_DIR=/data \
    INVOICEFORGE_LOG_FORMAT=json
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["invoiceforge"]
CMD ["serve", "--host", "0.0.0.0"]
