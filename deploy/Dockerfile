# One image a service: docker build -f deploy/Dockerfile --build-arg SERVICE=master -t routing-master:1.0.0 .
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG SERVICE TARGETARCH
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
COPY . /source
RUN dotnet publish "/source/services/$SERVICE" -c Release -a "$TARGETARCH" --no-self-contained -o /app \
 && ln -s "Routing.$(echo "$SERVICE" | sed 's/./\U&/')" /app/service

FROM mcr.microsoft.com/dotnet/aspnet:10.0
ENV ASPNETCORE_HTTP_PORTS=8080 MASSTRANSIT_USAGE_TELEMETRY=false DOTNET_EnableDiagnostics=0
COPY --from=build /app /app
USER 1654
EXPOSE 8080
ENTRYPOINT ["/app/service"]
