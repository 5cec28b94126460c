# Every image of Hasp. deploy/build-images builds them all, with the repository's root as the context.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -ntp -Dquick -Dmaven.test.skip=true package -am \
      -pl standalone,gateway/app,auth-service/app,vault-service/app,org-service/app,invite-service/app,mail-service/app

FROM eclipse-temurin:17-jre-noble AS runtime
RUN groupadd --gid 10001 hasp && useradd --uid 10001 --gid hasp --no-create-home hasp
ENV LC_ALL=C.UTF-8
EXPOSE 8420
# The rest of the memory is for network buffers and the JVM itself. JDK_JAVA_OPTIONS can add flags.
# By itself the JVM starts with 16 MB under a limit of 1 GB, and collects garbage every few requests.
# With less inlining a new replica is warm sooner.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-Xms88m", "-XX:NewSize=48m", "-XX:MetaspaceSize=128m", "-XX:MaxInlineLevel=6", "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/hasp/quarkus-run.jar"]

FROM runtime AS standalone
# A data folder needs the major version that made it, so raising this one strands every existing volume.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends postgresql-16 curl \
    && rm -rf /var/lib/apt/lists/* /var/lib/postgresql/16 /etc/ssl/private/ssl-cert-snakeoil.key \
    && install -d -o hasp -g hasp -m 700 /data/hasp
COPY --from=build /source/standalone/target/quarkus-app /opt/hasp
USER 10001:10001
ENV XDG_DATA_HOME=/data
VOLUME /data
# It starts only with TLS or a declared proxy: compose/compose.yaml declares one.
CMD ["serve", "--host", "0.0.0.0"]

FROM runtime AS process
# The app folder of the gateway or of a service.
ARG MODULE=gateway/app
COPY --from=build /source/${MODULE}/target/quarkus-app /opt/hasp
USER 10001:10001
ENV HASP_HOST=0.0.0.0
