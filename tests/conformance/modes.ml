let rec depth left = if left = 0 then 0 else depth (left - 1) + 1
let kept = Array.make 10000 ""

let () =
  let mode = if Array.length Sys.argv > 1 then 3 else read_int () in
  if mode = 3 then failwith "crash";
  while mode = 4 do () done;
  if mode = 5 || mode = 6 then
    for i = 0 to 9999 do
      kept.(if mode = 5 then i else i mod 512) <- String.make 65536 'x'
    done;
  if mode = 8 then print_endline (read_line () ^ " größe ✓")
  else print_int (if mode = 7 then depth 100000 else mode)
