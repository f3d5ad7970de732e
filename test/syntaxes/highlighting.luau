-- SYNTAX TEST "source.luau" "voxlens's injections"

  terrain:FillBall(center, 8, Enum.Material.Grass)
--        ^^^^^^^^ support.function.terrain.luau
--                                          ^^^^^ variable.other.enummember.terrain-material.luau

  part.Material = Enum.Material.Plastic
--                              ^^^^^^^ - variable.other.enummember.terrain-material.luau

  print("terrain:FillBall")
--               ^^^^^^^^ - support.function.terrain.luau

  f() -- voxlens-ignore int16-overflow: on purpose
--       ^^^^^^^^^^^^^^ keyword.other.voxlens.luau
--                      ^^^^^^^^^^^^^^ entity.name.tag.voxlens-rule.luau
--                                      ^^ - entity.name.tag.voxlens-rule.luau

  f() -- voxlens-preview: module.generate(42
--       ^^^^^^^^^^^^^^^ keyword.other.voxlens.luau
--                                        ^^ constant.numeric.decimal.luau
  local after = 1
--^^^^^ - comment.line.double-dash.luau
