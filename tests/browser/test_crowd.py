from explorer.player import bundle

COMPARE = """
const sprites = ["#0072b2", "#e69f0088"].map((fillStyle) => {
  const sprite = h("canvas", { width: 12, height: 12 });
  const context = Object.assign(sprite.getContext("2d"), { fillStyle });
  context.arc(6, 6, 4.5, 0, 7);
  context.fill();
  return sprite;
});
const [plain, crowded] = [false, true].map((inCrowd) => {
  const context = h("canvas", { width: 90, height: 60 }).getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, 90, 60);
  const target = inCrowd ? new Crowd().begin(context.canvas) : context;
  for (let i = 0; i < 150; i++) {
    target.drawImage(sprites[i % 2], ((i * 37) % 101) - 8, ((i * i) % 71) - 8);
  }
  target.flush?.(context);
  return context.getImageData(0, 0, 90, 60).data;
});
const inked = plain.filter((level) => level < 200).length;
return [inked, Math.max(...[...plain].map((level, i) => Math.abs(level - crowded[i])))];
"""


def test_a_crowd_looks_as_if_the_canvas_had_drawn_it(visit):
    script = bundle.script(bundle.HERE / "js" / "picture" / "crowd.js")
    inked, difference = visit("about:blank").evaluate(f"() => {{ {script} {COMPARE} }}")
    assert inked > 2000
    assert difference < 16  # of 255: the faintest pixels are left out
