"""For pvbatch: each rank draws its piece of two shapes. Usage: scene.py FOLDER

It writes picture.png, and ranks.png, in which a piece has the colour of the rank that drew it.
"""

import sys

from paraview import simple  # type: ignore[import]

SIZE = [640, 480]


def main() -> None:
    view = simple.CreateRenderView(ViewSize=SIZE, OrientationAxesVisibility=0, UseFXAA=0,
                                   CameraPosition=[1.2, 1.3, 1.9], CameraViewUp=[0, 1, 0])
    shapes = [simple.Sphere(Radius=0.3, ThetaResolution=96, PhiResolution=96),
              simple.Superquadric(ThetaResolution=96, PhiResolution=96, Thickness=0.4)]
    displays = []
    for shape, colour in zip(shapes, ([0.3, 0.7, 1], [1, 0.5, 0.1])):
        displays.append(simple.Show(simple.ProcessIdScalars(Input=shape), view,
                                    ColorArrayName=["POINTS", ""], DiffuseColor=colour,
                                    Specular=0.5))
    simple.SaveScreenshot(f"{sys.argv[1]}/picture.png", view, ImageResolution=SIZE)

    red_to_green = simple.GetColorTransferFunction("ProcessId", RGBPoints=[0, 1, 0, 0, 1, 0, 1, 0])
    for display in displays:
        display.ColorArrayName = ["POINTS", "ProcessId"]
        display.LookupTable = red_to_green
        display.Ambient, display.Diffuse, display.Specular = 1, 0, 0
    simple.SaveScreenshot(f"{sys.argv[1]}/ranks.png", view, ImageResolution=SIZE)


main()
