# From the project's root: docker build -f deploy/container/Dockerfile -t whittle:0.1.0 .
ARG MINIZINC=2.10.0

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -DskipTests package \
 && mkdir /opt/whittle \
 && tar -xzf deploy/target/whittle-*.tar.gz -C /opt/whittle --strip-components 1

# The image of MiniZinc's makers, on Ubuntu 24.04. Distributions carry older releases.
FROM minizinc/minizinc:${MINIZINC}-noble
RUN apt-get update \
 && apt-get install -y --no-install-recommends openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home whittle \
 && install -d -o whittle /checkpoint /state
COPY --from=build /opt/whittle /opt/whittle
ENV PATH=/opt/whittle/bin:$PATH \
    MZN_SOLVER_PATH=/opt/whittle/share/minizinc \
    LANG=C.UTF-8 \
    WHITTLE_DASHBOARD=7401
# The first start makes the class-data archive, which a read-only container could not.
RUN whittle --version

# The launcher gives the heap three quarters of the container's memory limit, and takes its CPU limit for the threads.
USER 10001
WORKDIR /home/whittle
EXPOSE 7400 7480 7401
ENTRYPOINT ["whittle-node"]
CMD ["--help"]
