using MathNet.Numerics.LinearAlgebra;

namespace BirthModels.Core;

/// <summary>Finds the first column of a predictor that the columns before it determine.</summary>
internal static class Collinearity
{
    /// <summary>The share of a column's sum of squares that the others must leave unexplained.</summary>
    private const double LeastOwnShare = 1e-9;

    public static void RequireNone(Predictor predictor, double[] weights)
    {
        if (predictor.Columns.Count == 0)
            return;
        Matrix<double> products = Products(predictor, weights);
        int first = predictor.Intercept is null ? 1 : 0;
        for (int column = first + 1; column < products.RowCount; column++)
        {
            Vector<double> shared = products.Column(column, first, column - first);
            Vector<double> parts = products
                .SubMatrix(first, column - first, first, column - first)
                .Cholesky()
                .Solve(shared);
            if (products[column, column] - parts.DotProduct(shared) > LeastOwnShare * products[column, column])
                continue;
            string[] others =
            [
                .. parts
                    .Index()
                    .Where(part => Math.Abs(part.Item) > 1e-4 && part.Index + first > 0)
                    .Select(part => $"'{predictor.Columns[part.Index + first - 1].Label}'"),
            ];
            throw new InputException(
                $"'{predictor.Columns[column - 1].Label}' is collinear with "
                    + $"{(others.Length > 0 ? Prose.List(others) : "the intercept")}, "
                    + "so their coefficients cannot be told apart. Leave one of them out of the covariates."
            );
        }
    }

    /// <summary>The sums of products of the columns, with the intercept as column 0.</summary>
    private static Matrix<double> Products(Predictor predictor, double[] weights)
    {
        int size = predictor.Columns.Count + 1,
            offset = predictor.Columns[0].Slot - 1;
        double[,] sums = new double[size, size];
        int[] slots = new int[predictor.Width];
        double[] values = new double[predictor.Width];
        for (int row = 0; row < weights.Length; row++)
        {
            int count = predictor.Fill(row, slots, values);
            (slots[count], values[count++]) = (offset, 1);
            for (int i = 0; i < count && weights[row] > 0; i++)
            {
                for (int j = 0; j < count; j++)
                    sums[slots[i] - offset, slots[j] - offset] += values[i] * values[j];
            }
        }
        return Matrix<double>.Build.DenseOfArray(sums);
    }
}
