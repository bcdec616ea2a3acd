program Modes;
var
  mode, i: longint;
  line: string;
  absent: text;
  kept: array[0..9999] of ansistring;

function Depth(left: longint): longint;
begin
  if left = 0 then Depth := 0 else Depth := Depth(left - 1) + 1
end;

begin
  if ParamCount > 0 then mode := 3 else ReadLn(mode);
  case mode of
    { This exits with 2, as a checker does for a presentation error. }
    3: begin Assign(absent, 'absent'); Reset(absent) end;
    4: while true do;
    5, 6: for i := 0 to 9999 do kept[i mod (512 + 10000 * (6 - mode))] := StringOfChar('x', 65536);
    7: mode := Depth(100000);
    8: begin ReadLn(line); WriteLn(line, ' größe ✓'); Halt end
  end;
  WriteLn(mode)
end.
