// Times OpenCASCADE's point projection for `fitpack bench`: nearest FOLDER RUNS.
// Reads a bicubic surface and points from FOLDER/*.in, writes the distances to FOLDER/answer.out,
// and prints the best time in milliseconds.
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <Geom_BSplineSurface.hxx>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Doubles = std::vector<double>;

static Doubles Read(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    Doubles values;
    for (double value; file.read(reinterpret_cast<char*>(&value), sizeof value);) values.push_back(value);
    return values;
}

// The knots are clamped, simple inside, and the same in both directions.
static Handle(Geom_BSplineSurface) Bicubic(const Doubles& knots, const Doubles& c)
{
    const int size = static_cast<int>(knots.size()) - 4, distinct = size - 2, count = size * size;
    TColStd_Array1OfReal breaks(1, distinct);
    TColStd_Array1OfInteger repeats(1, distinct);
    for (int i = 1; i <= distinct; i++)
    {
        breaks(i) = knots[i + 2];
        repeats(i) = i == 1 || i == distinct ? 4 : 1;
    }
    TColgp_Array2OfPnt poles(1, size, 1, size);
    for (int i = 0; i < count; i++) poles(i / size + 1, i % size + 1) = gp_Pnt(c[i], c[count + i], c[2 * count + i]);
    return new Geom_BSplineSurface(poles, breaks, breaks, repeats, repeats, 3, 3);
}

// One projector serves all points, so that its tree is built once. It looks for minima only.
static Doubles Distances(const Handle(Geom_BSplineSurface)& surface, const Doubles& points)
{
    double u0, u1, v0, v1;
    surface->Bounds(u0, u1, v0, v1);
    GeomAPI_ProjectPointOnSurf projector;
    projector.Init(surface, u0, u1, v0, v1, Extrema_ExtAlgo_Tree);
    projector.SetExtremaFlag(Extrema_ExtFlag_MIN);
    Doubles distances;
    for (size_t i = 0; i < points.size(); i += 3)
    {
        projector.Perform(gp_Pnt(points[i], points[i + 1], points[i + 2]));
        distances.push_back(projector.NbPoints() > 0 ? projector.LowerDistance() : NAN);
    }
    return distances;
}

int main(int count, char** arguments)
{
    if (count != 3) return 2;
    const std::string folder = std::string(arguments[1]) + "/";
    const Handle(Geom_BSplineSurface) surface = Bicubic(Read(folder + "knots.in"), Read(folder + "c.in"));
    const Doubles points = Read(folder + "points.in");
    const Doubles answer = Distances(surface, points);
    double best = INFINITY;
    for (int run = std::stoi(arguments[2]); run > 0; run--)
    {
        const auto start = std::chrono::steady_clock::now();
        Distances(surface, points);
        best = std::min(best, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ofstream file(folder + "answer.out", std::ios::binary);
    file.write(reinterpret_cast<const char*>(answer.data()), answer.size() * sizeof(double));
    std::cout << best << "\n";
}
