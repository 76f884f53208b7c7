namespace Routing;

/// <summary>Searches on one variable that need no smoothness and take a fixed number of steps.</summary>
internal static class ScalarSearch
{
    /// <summary>The point from which a condition holds, given that it does at <paramref name="high"/>.</summary>
    public static double LeastWhere(double low, double high, Func<double, bool> holds, int halvings = 50)
    {
        for (var step = 0; step < halvings; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The least value of a convex function.</summary>
    public static double Minimum(double low, double high, Func<double, double> convex) =>
        Lowest(low, high, convex).Value;

    /// <summary>That value and where it is taken, by golden section.</summary>
    public static (double Value, double At) Lowest(double low, double high, Func<double, double> convex)
    {
        const double Golden = 0.6180339887498949;
        (double, double)[] ends = [(convex(low), low), (convex(high), high)];
        var left = high - Golden * (high - low);
        var right = low + Golden * (high - low);
        var atLeft = convex(left);
        var atRight = convex(right);
        for (var step = 0; step < 70 && left < right; step++)
        {
            if (atLeft <= atRight)
            {
                high = right;
                right = left;
                atRight = atLeft;
                atLeft = convex(left = high - Golden * (high - low));
            }
            else
            {
                low = left;
                left = right;
                atLeft = atRight;
                atRight = convex(right = low + Golden * (high - low));
            }
        }

        return ends.Append((atLeft, left)).Append((atRight, right)).Min();
    }
}
