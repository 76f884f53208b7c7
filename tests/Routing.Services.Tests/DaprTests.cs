using System.Buffers.Binary;
using System.Collections.Concurrent;
using Dapr.Client.Autogen.Grpc.v1;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Logging;

namespace Routing.Services.Tests;

/// <summary>
/// No real sidecar can be installed for the tests, so the real client talks to a double that speaks Dapr's gRPC
/// messages.
/// </summary>
public class DaprTests
{
    [Fact]
    public async Task Keys_come_from_the_secret_store_and_an_end_is_announced_once_the_sidecar_accepts_it()
    {
        const string Key = "key-from-the-secret-store";
        var events = new ConcurrentQueue<PublishEventRequest>();
        var attempts = 0;
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.Listen(System.Net.IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2)
        );
        await using var sidecar = builder.Build();
        Answer(sidecar, "GetSecret", request =>
            GetSecretRequest.Parser.ParseFrom(request) is { StoreName: "vault", Key: "routing" }
                ? new GetSecretResponse { Data = { ["Routing__ApiKeys__ann"] = Key } }
                : null
        );
        Answer(sidecar, "PublishEvent", request =>
        {
            if (++attempts == 1)
                return null;
            events.Enqueue(PublishEventRequest.Parser.ParseFrom(request));
            return new Google.Protobuf.WellKnownTypes.Empty();
        });
        await sidecar.StartAsync();
        using var served = new Served
        {
            Settings =
            {
                ["DAPR_GRPC_ENDPOINT"] = sidecar.Urls.Single(),
                ["Routing__SecretStore"] = "vault",
                ["Routing__PubSub"] = "events",
            },
        };
        using Api api = await served.Start(Key);
        using Api nobody = await served.Start();

        var id = await api.Submit(Api.Small);
        await Eventually.Holds(() => Task.FromResult(!events.IsEmpty), () => served.Process!.Log);

        var data = JsonNode.Parse(events.First().Data.ToStringUtf8())!;
        Assert.Equal(("events", "job-finished"), (events.First().PubsubName, events.First().Topic));
        Assert.Equal((id, "done", "ann"), ((string?)data["id"], (string?)data["state"], (string?)data["owner"]));
        Assert.False((await nobody.GetAsync("v1/jobs")).IsSuccessStatusCode);
    }

    /// <summary>One unary gRPC method; null answers "unavailable".</summary>
    private static void Answer(WebApplication app, string method, Func<byte[], IMessage?> answer) =>
        app.MapPost($"/dapr.proto.runtime.v1.Dapr/{method}", async http =>
        {
            using var request = new MemoryStream();
            await http.Request.Body.CopyToAsync(request);
            var reply = answer(request.ToArray()[5..])?.ToByteArray();
            byte[] frame = [0, 0, 0, 0, 0, .. reply ?? []];
            BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - 5);
            http.Response.ContentType = "application/grpc";
            await http.Response.Body.WriteAsync(frame);
            http.Response.AppendTrailer("grpc-status", reply is null ? "14" : "0");
        });
}
