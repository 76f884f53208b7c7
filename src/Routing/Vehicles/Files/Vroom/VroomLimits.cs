namespace Routing.Vehicles.Files.Vroom;

internal static class VroomLimits
{
    public const int Tasks = 25_000;
    public const int Vehicles = 2_500;
    public const int Loads = 16;
    public const int Breaks = 8;
}
