import Control.Monad
import Data.Array.IO
import Data.Word
import System.Environment

depth :: Int -> Int
depth 0 = 0
depth left = 1 + depth (left - 1)

main :: IO ()
main = do
  arguments <- getArgs
  mode <- if null arguments then readLn else return 3
  kept <- newArray (0, 9999) Nothing :: IO (IOArray Int (Maybe (IOUArray Int Word8)))
  when (mode == 5 || mode == 6) $ forM_ [0 .. 9999] $ \i ->
    newArray (0, 65535) 1 >>= writeArray kept (if mode == 5 then i else i `mod` 512) . Just
  case mode of
    3 -> error "crash"
    4 -> print (length (takeWhile (> 0) (iterate (+ 1) (1 :: Integer))))
    7 -> print (depth 100000)
    8 -> getLine >>= putStrLn . (++ " größe ✓")
    _ -> readArray kept 0 >> print (mode :: Int)
