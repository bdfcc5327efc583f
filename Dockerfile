FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B --no-transfer-progress -DskipTests package \
    && mkdir /opt/popreg && tar -xzf target/popreg-*.tar.gz -C /opt/popreg --strip-components 1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/popreg /opt/popreg
COPY config/container-entrypoint /usr/local/bin/popreg-entrypoint
RUN useradd --system popreg && install -d -o popreg -m 700 /var/lib/popreg
USER popreg
ENV PATH=/opt/popreg/bin:$PATH
VOLUME /var/lib/popreg
EXPOSE 8080
ENTRYPOINT ["popreg-entrypoint"]
# The container's own loopback cannot be reached, so publish the port on the host's: -p 127.0.0.1:8080:8080.
CMD ["serve", "--host", "0.0.0.0", "--data", "/var/lib/popreg"]
