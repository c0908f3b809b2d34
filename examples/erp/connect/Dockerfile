FROM maven:3.9-eclipse-temurin-17
COPY . /connect
RUN mvn -B -q -f /connect/pom.xml package -Dinto=/jars && install -d -o 10001 /data
USER 10001
WORKDIR /data
ENTRYPOINT ["/connect/start", "/jars"]
