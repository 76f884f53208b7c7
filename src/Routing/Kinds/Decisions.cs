using System.Text.Json.Nodes;
using Routing.Pages;

namespace Routing.Kinds;

/// <summary>What to do in one period: as fields for programs, and as a heading and a table for people.</summary>
internal sealed record Decisions(JsonObject Fields, string Heading, Table Table);
