with Ada.Command_Line, Ada.Integer_Text_IO, Ada.Strings.Unbounded, Ada.Text_IO;
use Ada.Strings.Unbounded, Ada.Text_IO;

procedure Modes is
   Mode : Integer := 3 with Volatile;
   One  : Integer := 1 with Volatile;
   Kept : array (0 .. 9_999) of Unbounded_String;

   function Depth (Left : Natural) return Integer is
      Below : constant Integer := (if Left = 0 then -1 else Depth (Left - 1));
   begin
      return Below + One;
   end Depth;
begin
   if Ada.Command_Line.Argument_Count = 0 then
      Mode := Integer'Value (Get_Line);
   end if;
   if Mode = 3 then
      raise Program_Error;
   end if;
   while Mode = 4 loop
      null;
   end loop;
   for I in 0 .. (if Mode in 5 .. 6 then 9_999 else -1) loop
      Kept (if Mode = 5 then I else I mod 512) := To_Unbounded_String (String'(1 .. 65_536 => 'x'));
   end loop;
   if Mode = 8 then
      Put_Line (Get_Line & " größe ✓");
   else
      Ada.Integer_Text_IO.Put ((if Mode = 7 then Depth (100_000) else Mode), Width => 0);
   end if;
end Modes;
