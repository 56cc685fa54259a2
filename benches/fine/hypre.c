/* hypre FILE RESIDUAL [SETTING]
 *
 * Conjugate gradients with BoomerAMG on one core, to a relative residual in the 2-norm. FILE holds the numbers of rows and
 * entries, each row's length and the columns as 32-bit integers, then the entries and the right-hand side as doubles.
 * Each setting gets a line: the seconds with set-up and without assembly, its number, and what it did. */
#include <HYPRE.h>
#include <HYPRE_krylov.h>
#include <HYPRE_parcsr_ls.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

/* hypre's defaults, and those that are fastest on SPE10. */
static const struct {
    int aggressive_levels, most_entries;
    double threshold;
} SETTINGS[] = {
    {0, 4, 0.25}, {1, 4, 0.25}, {1, 2, 0.25}, {1, 4, 0.5}, {1, 2, 0.5},
};

static void *next(FILE *file, size_t size, int count) {
    void *values = malloc(size * (size_t)count);
    if (!file || !values || fread(values, size, (size_t)count, file) != (size_t)count) exit(EXIT_FAILURE);
    return values;
}

static HYPRE_ParVector vector(int rows, const int *numbers, const double *values) {
    HYPRE_IJVector made;
    void *object;
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, 0, rows - 1, &made);
    HYPRE_IJVectorSetObjectType(made, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(made);
    HYPRE_IJVectorSetValues(made, rows, numbers, values);
    HYPRE_IJVectorAssemble(made);
    HYPRE_IJVectorGetObject(made, &object);
    return object;
}

int main(int argc, char **argv) {
    if (argc < 3) return EXIT_FAILURE;
    MPI_Init(NULL, NULL);
    HYPRE_Init();
    FILE *file = fopen(argv[1], "rb");
    const int *sizes = next(file, sizeof(int), 2), rows = sizes[0];
    int *lengths = next(file, sizeof(int), rows), *columns = next(file, sizeof(int), sizes[1]);
    double *entries = next(file, sizeof(double), sizes[1]), *right = next(file, sizeof(double), rows);
    int *numbers = malloc((size_t)rows * sizeof *numbers);
    for (int row = 0; row < rows; row++) numbers[row] = row;
    HYPRE_IJMatrix made;
    void *matrix;
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, 0, rows - 1, 0, rows - 1, &made);
    HYPRE_IJMatrixSetObjectType(made, HYPRE_PARCSR);
    HYPRE_IJMatrixSetRowSizes(made, lengths);
    HYPRE_IJMatrixInitialize(made);
    HYPRE_IJMatrixSetValues(made, rows, lengths, numbers, columns, entries);
    HYPRE_IJMatrixAssemble(made);
    HYPRE_IJMatrixGetObject(made, &matrix);
    HYPRE_ParVector b = vector(rows, numbers, right), x = vector(rows, numbers, right);

    for (int n = 0; n < (int)(sizeof SETTINGS / sizeof *SETTINGS); n++) {
        if (argc > 3 && atoi(argv[3]) != n) continue;
        HYPRE_Solver solver, multigrid;
        HYPRE_ParVectorSetConstantValues(x, 0);
        HYPRE_BoomerAMGCreate(&multigrid);
        HYPRE_BoomerAMGSetTol(multigrid, 0);
        HYPRE_BoomerAMGSetMaxIter(multigrid, 1);
        HYPRE_BoomerAMGSetAggNumLevels(multigrid, SETTINGS[n].aggressive_levels);
        HYPRE_BoomerAMGSetPMaxElmts(multigrid, SETTINGS[n].most_entries);
        HYPRE_BoomerAMGSetStrongThreshold(multigrid, SETTINGS[n].threshold);
        HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &solver);
        HYPRE_PCGSetTol(solver, atof(argv[2]));
        HYPRE_PCGSetTwoNorm(solver, 1);
        HYPRE_PCGSetMaxIter(solver, 200);
        HYPRE_ParCSRPCGSetPrecond(solver, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, multigrid);
        const double start = MPI_Wtime();
        HYPRE_ParCSRPCGSetup(solver, matrix, b, x);
        const double set_up = MPI_Wtime() - start;
        const int failed = HYPRE_ParCSRPCGSolve(solver, matrix, b, x);
        const double seconds = MPI_Wtime() - start;
        int iterations;
        HYPRE_PCGGetNumIterations(solver, &iterations);
        if (failed) return EXIT_FAILURE;
        printf("%.3f %d aggressive levels %d, entries %d, threshold %g: %d iterations, %.2f s of set-up\n", seconds, n,
               SETTINGS[n].aggressive_levels, SETTINGS[n].most_entries, SETTINGS[n].threshold, iterations, set_up);
        HYPRE_ParCSRPCGDestroy(solver);
        HYPRE_BoomerAMGDestroy(multigrid);
    }
    HYPRE_Finalize();
    MPI_Finalize();
    return 0;
}
