# One image for every service: the command chooses which, as in `service milp-fixer`.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -Dmaven.test.skip -pl app -am package

# Not Alpine: OR-Tools' native library needs glibc.
FROM eclipse-temurin:17-jre-jammy
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home relot \
 && install -d -o relot -g relot /data
COPY --from=build /source/app/target/unpacked/relot /opt/relot
RUN /opt/relot/bin/relot-warm-up
ENV PATH=/opt/relot/bin:$PATH \
    RELOT_DATA=/data \
    RELOT_HOST=0.0.0.0 \
    RELOT_PORT=8080
USER 10001
WORKDIR /opt/relot
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=90s --retries=3 \
  CMD curl --fail --silent --output /dev/null "http://127.0.0.1:$RELOT_PORT/health" || exit 1
ENTRYPOINT ["relot"]
CMD ["--help"]
