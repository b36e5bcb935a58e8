"""The definition of diffn."""


def diffn(xs: list[int], ys: list[int], widths: list[int], heights: list[int], strict: int) -> bool:
    boxes = sorted(
        (x, x + width, y, y + height)
        for x, y, width, height in zip(xs, ys, widths, heights, strict=True)
        if strict or (width != 0 and height != 0)
    )
    for i, (left, right, bottom, top) in enumerate(boxes):
        for j in range(i + 1, len(boxes)):
            other_left, other_right, other_bottom, other_top = boxes[j]
            if right <= other_left:
                break
            if left < other_right and bottom < other_top and other_bottom < top:
                return False
    return True
